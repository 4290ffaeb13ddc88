/** Restates problems for solvers that take only some shapes. Not API. */
@NullMarked
package org.chordal.transform.internal.restate;

import org.jspecify.annotations.NullMarked;
