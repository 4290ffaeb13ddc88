/** Makes the embedded solver the default one. Not API. */
@NullMarked
package org.chordal.factored.internal.service;

import org.jspecify.annotations.NullMarked;
