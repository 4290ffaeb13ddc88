/** Strategies that trade many overlapping cliques for fewer, larger ones. */
@NullMarked
package org.chordal.merge;

import org.jspecify.annotations.NullMarked;
