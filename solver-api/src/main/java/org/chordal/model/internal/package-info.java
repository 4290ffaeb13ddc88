/** Helpers for lists of coefficients. Not part of the API. */
@NullMarked
package org.chordal.model.internal;

import org.jspecify.annotations.NullMarked;
