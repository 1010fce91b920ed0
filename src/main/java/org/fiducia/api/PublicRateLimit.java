package org.fiducia.api;

import static java.util.stream.Collectors.joining;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Limits what people without a login can ask of this server. Each minute the counts begin again. */
@Component
class PublicRateLimit {
    static final int REQUESTS_A_MINUTE = 60;

    /** A zip takes a processor for seconds or minutes, so it counts as this many requests. */
    static final int REQUESTS_FOR_A_ZIP = 6;

    /** From all addresses together, which also bounds how many are remembered. */
    static final int REQUESTS_A_MINUTE_IN_ALL = 1_200;

    private static final int MAX_ZIPS_AT_ONCE = 2;

    /** One subscriber has all the IPv6 addresses that begin with the same four groups. */
    private static final int IPV6_NETWORK_GROUPS = 4;

    private final InstantSource clock;
    private final Map<String, Integer> byAddress = new HashMap<>();
    private long minute;
    private int inAll;
    private int zips;

    PublicRateLimit(InstantSource clock) {
        this.clock = clock;
    }

    /** Counts the requests, unless they are too many. */
    synchronized boolean admits(String address, int requests) {
        long now = clock.instant().getEpochSecond() / 60;
        if (now != minute) {
            minute = now;
            inAll = 0;
            byAddress.clear();
        }
        var subscriber = address.contains(":")
                ? Stream.of(address.split(":", -1)).limit(IPV6_NETWORK_GROUPS).collect(joining(":"))
                : address;
        if (inAll + requests > REQUESTS_A_MINUTE_IN_ALL
                || byAddress.getOrDefault(subscriber, 0) + requests > REQUESTS_A_MINUTE) {
            return false;
        }
        inAll += requests;
        byAddress.merge(subscriber, requests, Integer::sum);
        return true;
    }

    /** If it returns true, {@link #endZip} must follow. */
    synchronized boolean beginZip() {
        if (zips == MAX_ZIPS_AT_ONCE) {
            return false;
        }
        zips++;
        return true;
    }

    synchronized void endZip() {
        zips--;
    }
}
