/** What the built-in steps share. Not API. */
@NullMarked
package org.chordal.transform.internal;

import org.jspecify.annotations.NullMarked;
