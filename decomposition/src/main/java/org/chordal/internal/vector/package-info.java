/** Loops over arrays of doubles. */
@NullMarked
package org.chordal.internal.vector;

import org.jspecify.annotations.NullMarked;
