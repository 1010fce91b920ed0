package org.fiducia.core.stats;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A result, or the reason why there is none. */
public sealed interface Figure<T> {
    record Known<T>(T value) implements Figure<T> {}

    /** The reason is a phrase such as {@code needs at least 2 beats}. */
    record Missing<T>(String reason) implements Figure<T> {}

    static <T> Figure<T> of(T value) {
        return new Known<>(value);
    }

    static <T> Figure<T> missing(String reason) {
        return new Missing<>(reason);
    }

    /** Computes the figure only if there are enough beats for it. */
    static <T> Figure<T> from(int beats, int needed, Supplier<T> figure) {
        if (beats >= needed) {
            return of(figure.get());
        }
        return missing(beats == 0 ? "no beat has the marks for it" : "needs at least " + needed + " beats");
    }

    default Optional<T> known() {
        return this instanceof Known<T> known ? Optional.of(known.value()) : Optional.empty();
    }

    default <U> Figure<U> map(Function<T, U> function) {
        return flatMap(value -> of(function.apply(value)));
    }

    default <U> Figure<U> flatMap(Function<T, Figure<U>> function) {
        return this instanceof Missing<T> missing ? missing(missing.reason()) : function.apply(known().orElseThrow());
    }
}
