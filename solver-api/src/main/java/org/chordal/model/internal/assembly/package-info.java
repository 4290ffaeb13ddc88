/** Turns a model's expressions into terms. Not API. */
@NullMarked
package org.chordal.model.internal.assembly;

import org.jspecify.annotations.NullMarked;
