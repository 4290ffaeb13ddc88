/** Adapters for the programs CSDP, SDPA and DSDP. */
@NullMarked
package org.chordal.external;

import org.jspecify.annotations.NullMarked;
