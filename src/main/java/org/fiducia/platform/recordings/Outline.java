package org.fiducia.platform.recordings;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and greatest value of each lead in equal stretches of a recording, gathered as its samples pass by. */
final class Outline {
    /** About one for each pixel of the strip that shows it. */
    private static final int MAX_SEGMENTS = 1_000;

    private final int sampleCount;
    private final int segments;
    private final float[] extremes;

    Outline(int leadCount, int sampleCount) {
        this.sampleCount = sampleCount;
        segments = Math.min(MAX_SEGMENTS, sampleCount);
        extremes = new float[leadCount * segments * 2];
        Arrays.fill(extremes, Float.NaN);
    }

    void add(int lead, int sample, float millivolts) {
        int least = 2 * (lead * segments + (int) ((long) sample * segments / sampleCount));
        if (Float.isNaN(extremes[least]) || millivolts < extremes[least]) {
            extremes[least] = millivolts;
        }
        if (Float.isNaN(extremes[least + 1]) || millivolts > extremes[least + 1]) {
            extremes[least + 1] = millivolts;
        }
    }

    byte[] bytes() {
        var buffer = ByteBuffer.allocate(extremes.length * Float.BYTES);
        buffer.asFloatBuffer().put(extremes);
        return buffer.array();
    }

    static double[] ofLead(byte[] bytes, int lead, int leadCount) {
        var all = ByteBuffer.wrap(bytes).asFloatBuffer();
        int perLead = all.limit() / leadCount;
        return IntStream.range(0, perLead)
                .mapToDouble(i -> all.get(lead * perLead + i))
                .toArray();
    }
}
