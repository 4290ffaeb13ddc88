/** Recursions over the supernodes of a clique tree, on reused workspaces. */
@NullMarked
package org.chordal.barrier.internal;

import org.jspecify.annotations.NullMarked;
