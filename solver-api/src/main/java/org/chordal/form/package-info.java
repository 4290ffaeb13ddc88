/**
 * Other ways to state a problem: without matrix variables, and as the matrices that a solver holds.
 */
@NullMarked
package org.chordal.form;

import org.jspecify.annotations.NullMarked;
