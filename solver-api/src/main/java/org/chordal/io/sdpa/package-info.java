/** SDPA problems, and their solutions in CSDP's layout. */
@NullMarked
package org.chordal.io.sdpa;

import org.jspecify.annotations.NullMarked;
