/** Symbolic factorisation and clique trees. */
@NullMarked
package org.chordal.tree;

import org.jspecify.annotations.NullMarked;
