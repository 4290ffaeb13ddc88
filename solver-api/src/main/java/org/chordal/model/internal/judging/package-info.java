/** Measures a point against a problem, as plain numbers. Not API. */
@NullMarked
package org.chordal.model.internal.judging;

import org.jspecify.annotations.NullMarked;
