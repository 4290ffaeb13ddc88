/** The sparse Newton system of the embedded solver. Not API. */
@NullMarked
package org.chordal.interior.internal.newton;

import org.jspecify.annotations.NullMarked;
