/** The barrier of a sparse PSD cone, evaluated on a clique tree without splitting it. */
@NullMarked
package org.chordal.barrier;

import org.jspecify.annotations.NullMarked;
