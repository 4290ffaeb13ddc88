/**
 * The Burer-Monteiro method, which keeps a PSD matrix as a factor of few columns, and the solver
 * that chooses between it and the interior-point method.
 */
@NullMarked
package org.chordal.factored;

import org.jspecify.annotations.NullMarked;
