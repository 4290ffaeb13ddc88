/** The algorithms behind the merge strategies. Not part of the API. */
@NullMarked
package org.chordal.merge.internal;

import org.jspecify.annotations.NullMarked;
