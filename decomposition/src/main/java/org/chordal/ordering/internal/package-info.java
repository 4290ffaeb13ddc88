/** The algorithms behind the orderings. Not part of the API. */
@NullMarked
package org.chordal.ordering.internal;

import org.jspecify.annotations.NullMarked;
