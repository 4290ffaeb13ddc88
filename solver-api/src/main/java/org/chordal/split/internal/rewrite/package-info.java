/** The steps of a split: recognising matrix variables, scaling rows, cutting blocks. Not API. */
@NullMarked
package org.chordal.split.internal.rewrite;

import org.jspecify.annotations.NullMarked;
