package org.chordal.openblas;

import net.jqwik.api.Group;
import org.chordal.dense.Kernels;
import org.chordal.testing.KernelsContract;
import org.chordal.testing.Needs;

class OpenBlasKernelsTest {
  private static Kernels loaded() {
    Kernels fastest = Kernels.fastest();
    Needs.require(fastest.toString().equals("OpenBLAS"), "the kernels are " + fastest);
    return fastest;
  }

  @Group
  class Alone extends KernelsContract {
    @Override
    protected Kernels kernels() {
      loaded();
      return new OpenBlasKernels();
    }
  }

  @Group
  class Tiled extends KernelsContract {
    @Override
    protected Kernels kernels() {
      return loaded();
    }
  }
}
