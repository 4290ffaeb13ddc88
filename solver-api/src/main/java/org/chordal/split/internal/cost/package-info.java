/** The work that solvers do on a split problem. Not API. */
@NullMarked
package org.chordal.split.internal.cost;

import org.jspecify.annotations.NullMarked;
