/** The entry point: {@link org.chordal.Chordal#decompose}. */
@NullMarked
package org.chordal;

import org.jspecify.annotations.NullMarked;
