package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class PublicRateLimitTest {
    private Instant now = Instant.EPOCH;
    private final PublicRateLimit limit = new PublicRateLimit(() -> now);

    @Test
    void anAddressIsRefusedUntilTheNextMinute() throws IOException {

        var controller = new PublicController(null, limit);
        var request = new MockHttpServletRequest();
        var response = new MockHttpServletResponse();

        assertThat(limit.admits(request.getRemoteAddr(), PublicRateLimit.REQUESTS_A_MINUTE - 1))
                .isTrue();
        controller.file(1, "signals.zip", request, response);

        assertThat(response.getStatus()).isEqualTo(429);
        assertThat(response.getHeader("Retry-After")).isEqualTo("60");
        assertThat(limit.admits("192.0.2.1", 6)).isTrue();
        now = now.plusSeconds(60);
        assertThat(limit.admits(request.getRemoteAddr(), 6)).isTrue();
    }

    @Test
    void oneIpv6NetworkIsOneVisitorAndAllVisitorsShareALimit() {

        assertThat(IntStream.range(0, 100).filter(host -> limit.admits("2001:db8:0:1:0:0:0:" + host, 1)))
                .hasSize(PublicRateLimit.REQUESTS_A_MINUTE);
        assertThat(IntStream.range(0, 250).filter(host -> limit.admits("192.0.2." + host, 6)))
                .hasSize((1_200 - 60) / 6);
        assertThat(List.of(limit.beginZip(), limit.beginZip(), limit.beginZip()))
                .containsExactly(true, true, false);
    }
}
