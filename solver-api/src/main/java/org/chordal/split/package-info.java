/** Rewriting PSD cones into clique-sized ones, and mapping solutions back. */
@NullMarked
package org.chordal.split;

import org.jspecify.annotations.NullMarked;
