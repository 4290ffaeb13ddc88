/** Chooses and applies units for rows and columns. Not API. */
@NullMarked
package org.chordal.transform.internal.scaling;

import org.jspecify.annotations.NullMarked;
