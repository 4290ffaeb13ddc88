package org.chordal.model.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum whose parts are added up only when it is read, or when they outweigh what has
 * been added up. So a sum that grows in a loop takes linear time in all.
 */
public final class Sum<T> {
  private final ToIntFunction<T> sizeOf;
  private final Function<List<T>, T> adder;
  private final long settledSize;
  private final long pendingSize;
  private volatile Link<T> parts;

  private record Link<T>(T part, @Nullable Link<T> earlier) {}

  public Sum(T value, ToIntFunction<T> sizeOf, Function<List<T>, T> adder) {
    this(new Link<>(value, null), sizeOf.applyAsInt(value), 0, sizeOf, adder);
  }

  private Sum(
      Link<T> parts,
      long settledSize,
      long pendingSize,
      ToIntFunction<T> sizeOf,
      Function<List<T>, T> adder) {
    this.parts = parts;
    this.settledSize = settledSize;
    this.pendingSize = pendingSize;
    this.sizeOf = sizeOf;
    this.adder = adder;
  }

  public Sum<T> plus(Sum<T> other) {
    if (other.settledSize > settledSize) {
      return other.plus(this);
    }
    T part = other.get();
    Sum<T> sum =
        new Sum<>(
            new Link<>(part, parts),
            settledSize,
            pendingSize + 1 + sizeOf.applyAsInt(part),
            sizeOf,
            adder);
    return sum.pendingSize > settledSize ? new Sum<>(sum.get(), sizeOf, adder) : sum;
  }

  public T get() {
    if (parts.earlier != null) {
      List<T> all = new ArrayList<>();
      for (Link<T> link = parts; link != null; link = link.earlier) {
        all.add(link.part);
      }
      parts = new Link<>(adder.apply(all), null);
    }
    return parts.part;
  }
}
