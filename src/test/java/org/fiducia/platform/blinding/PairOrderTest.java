package org.fiducia.platform.blinding;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairOrderTest {
    @ParameterizedTest
    @CsvSource({"1,2", "2,2", "7,3", "40,2", "60,3"})
    void theSourcesOfAHeartbeatLieFarApartAndEachComesFirstEquallyOften(int pairs, int sources) {
        var all = IntStream.range(0, pairs)
                .mapToObj(pair -> IntStream.range(0, sources)
                        .mapToObj(source -> List.of(pair, source))
                        .toList())
                .toList();
        for (int seed = 0; seed < 50; seed++) {
            var order = PairOrder.spread(all, new Random(seed));

            assertThat(order).hasSize(pairs * sources).doesNotHaveDuplicates();
            var distances = all.stream()
                    .flatMap(pair -> {
                        var places = pair.stream().map(order::indexOf).sorted().toList();
                        return IntStream.range(1, sources).mapToObj(i -> places.get(i) - places.get(i - 1));
                    })
                    .collect(toSet());
            assertThat(distances).allMatch(distance -> distance > 0.75 * pairs);
            assertThat(distances.size())
                    .as("no one distance gives the pairs away")
                    .isGreaterThan(pairs / 10);
            assertThat(order.subList(0, pairs).stream()
                            .collect(groupingBy(task -> task.get(1), counting()))
                            .values())
                    .allMatch(count -> Math.abs(count - (double) pairs / sources) < 1);
        }
    }
}
