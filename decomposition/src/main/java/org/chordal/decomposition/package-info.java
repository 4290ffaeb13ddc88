/** The pipeline from a pattern to merged cliques and their selectors. */
@NullMarked
package org.chordal.decomposition;

import org.jspecify.annotations.NullMarked;
