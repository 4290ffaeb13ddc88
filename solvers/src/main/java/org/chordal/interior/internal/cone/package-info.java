/** The cones of the embedded solver. Not API. */
@NullMarked
package org.chordal.interior.internal.cone;

import org.jspecify.annotations.NullMarked;
