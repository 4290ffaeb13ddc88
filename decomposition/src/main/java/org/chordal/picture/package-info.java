/** Patterns and clique trees, drawn as SVG, Graphviz DOT and text. */
@NullMarked
package org.chordal.picture;

import org.jspecify.annotations.NullMarked;
