package org.chordal.cli.build;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Gives what each way of writing a lambda computes. */
public final class EveryKindOfLambda implements Supplier<List<Object>> {
  private final List<Object> results = new ArrayList<>();

  private interface Named {
    Named FIRST = first();

    String name();

    default Supplier<String> twice() {
      return () -> name() + name();
    }
  }

  private static class Parent {
    Supplier<String> who() {
      return () -> "parent of " + getClass().getName().endsWith("Child");
    }
  }

  /** Its lambda's body has the same name as its parent's. */
  private static final class Child extends Parent {
    @Override
    Supplier<String> who() {
      return () -> super.who().get() + " child";
    }
  }

  @Override
  public List<Object> get() {
    long wide = results.size() + 3L;
    double half = wide / 2.0;
    LongSupplier capturing = () -> (long) (wide * half) + results.size();
    IntToDoubleFunction widening = Math::sqrt;
    ToDoubleFunction<Integer> unboxing = Math::sqrt;
    ToLongFunction<Character> character = Long::reverseBytes;
    Function<String, Integer> boxing = String::length;
    BiFunction<List<Integer>, Integer, Integer> onInterface = List::get;
    Function<String, StringBuilder> constructing = StringBuilder::new;
    IntFunction<double[]> array = double[]::new;
    Consumer<Object> dropping = results::add;
    Named named = first();
    Supplier<String> serializable = (Supplier<String> & Serializable) () -> "kept";
    dropping.accept(capturing.getAsLong());
    results.add(widening.applyAsDouble(9));
    results.add(unboxing.applyAsDouble(16));
    results.add(Long.reverseBytes(character.applyAsLong('a')));
    results.add(boxing.apply("four"));
    results.add(onInterface.apply(List.of(5, 6), 1));
    results.add(constructing.apply("xy").reverse().toString());
    results.add(array.apply(7).length);
    results.add(named.twice().get());
    results.add(Named.FIRST.name());
    results.add(new Child().who().get());
    results.add(serializable.get());
    results.add(constant() == constant());
    results.add(capturing.getClass().isHidden());
    return results;
  }

  /** Its lambda initialises the interface, which calls this again. */
  private static Named first() {
    return () -> "ab";
  }

  private static Supplier<String> constant() {
    return () -> "";
  }
}
