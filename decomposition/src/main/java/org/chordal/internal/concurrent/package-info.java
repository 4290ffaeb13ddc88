/** Parallel loops, interruption and lazy values. Not API. */
@NullMarked
package org.chordal.internal.concurrent;

import org.jspecify.annotations.NullMarked;
