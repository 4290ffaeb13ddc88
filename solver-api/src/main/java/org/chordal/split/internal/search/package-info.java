/** The search for the cliques that a solver likes best. Not API. */
@NullMarked
package org.chordal.split.internal.search;

import org.jspecify.annotations.NullMarked;
