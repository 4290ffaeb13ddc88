/** Dense kernels of the embedded solver. Not API. */
@NullMarked
package org.chordal.interior.internal.dense;

import org.jspecify.annotations.NullMarked;
