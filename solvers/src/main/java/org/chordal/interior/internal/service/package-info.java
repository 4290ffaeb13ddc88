/** Makes the embedded solver the default one. Not API. */
@NullMarked
package org.chordal.interior.internal.service;

import org.jspecify.annotations.NullMarked;
