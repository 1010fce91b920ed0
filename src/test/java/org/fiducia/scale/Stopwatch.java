package org.fiducia.scale;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;

/** Prints how long work takes, and the heap that its result keeps. */
final class Stopwatch {
    private Stopwatch() {}

    static <T> T time(String what, Supplier<T> work) {
        long heapBefore = liveHeap();
        var cpuBefore = cpu();
        long start = System.nanoTime();
        var result = work.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpuSeconds = cpu().minus(cpuBefore).toMillis() / 1e3;
        System.out.printf(
                Locale.ROOT,
                "%-58s %7.2f s  (Java's CPU %6.2f s, keeps %5d MB)%n",
                what,
                seconds,
                cpuSeconds,
                (liveHeap() - heapBefore) >> 20);
        return result;
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static long liveHeap() {
        var memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }
}
