package org.fiducia.core.formats.wfdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.channel.Gains;
import org.fiducia.core.formats.channel.Gains.Gain;
import org.fiducia.core.formats.channel.TextNumbers;

/** Writes a WFDB record in format 16, or in 32 where 16 bits would lose more than a microvolt. */
public final class WfdbWriter {
    private final CommonRateSignals signals;
    private final StorageFormat storage;
    private final Gain[] gains;
    private final int[] firstValues;
    private final int[] sums;

    public WfdbWriter(CommonRateSignals signals) throws IOException {
        this.signals = signals;
        var narrow = Gains.of(signals, Short.MAX_VALUE);
        boolean fits = Arrays.stream(narrow).noneMatch(Gain::isCoarse);
        storage = fits ? StorageFormat.BITS_16 : StorageFormat.BITS_32;
        gains = fits ? narrow : Gains.of(signals, Integer.MAX_VALUE);
        firstValues = new int[gains.length];
        sums = new int[gains.length];
    }

    /**
     * A name that WFDB's tools accept: letters, digits, underscores and hyphens. A name beyond ASCII gets a checksum,
     * to keep it distinct.
     */
    public static String recordName(String name) {
        var plain = name.isEmpty() ? "record" : name.replaceAll("[^A-Za-z0-9_-]", "_");
        var checksum = new CRC32();
        checksum.update(name.getBytes(UTF_8));
        return name.chars().allMatch(c -> c < 0x80) ? plain : plain + "_" + Long.toHexString(checksum.getValue());
    }

    public void writeSamples(OutputStream out) throws IOException {
        signals.forEachBlock((first, block) -> out.write(frames(first, block)));
    }

    /** The header. It holds the checksums, so {@link #writeSamples} must be called first. */
    public String header(String recordName) {
        var header = new StringBuilder(recordName + " " + gains.length + " " + TextNumbers.format(signals.rateHz())
                + " " + signals.sampleCount() + "\n");
        for (int lead = 0; lead < gains.length; lead++) {
            header.append(String.format(
                    Locale.ROOT,
                    "%s.dat %d %s(0)/mV %d 0 %d %d 0 %s\n",
                    recordName,
                    storage.code,
                    TextNumbers.format(gains[lead].stepsPerMillivolt()),
                    storage.bits,
                    firstValues[lead],
                    (short) sums[lead],
                    signals.leadNames().get(lead)));
        }
        return header.toString();
    }

    private byte[] frames(long first, Recording block) {
        var bytes = ByteBuffer.allocate(block.sampleCount() * gains.length * storage.groupBytes)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int sample = 0; sample < block.sampleCount(); sample++) {
            for (int lead = 0; lead < gains.length; lead++) {
                double steps = block.leads().get(lead).millivoltsAt(sample) * gains[lead].stepsPerMillivolt();
                int value = Double.isNaN(steps) ? -1 << (storage.bits - 1) : (int) Math.round(steps);
                sums[lead] += value;
                if (first + sample == 0) {
                    firstValues[lead] = value;
                }
                if (storage == StorageFormat.BITS_16) {
                    bytes.putShort((short) value);
                } else {
                    bytes.putInt(value);
                }
            }
        }
        return bytes.array();
    }
}
