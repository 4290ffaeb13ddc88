/** Symmetric sparsity patterns, seen as undirected graphs. */
@NullMarked
package org.chordal.pattern;

import org.jspecify.annotations.NullMarked;
