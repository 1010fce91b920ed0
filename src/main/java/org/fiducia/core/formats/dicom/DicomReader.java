package org.fiducia.core.formats.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.scp.LeadCodes;

/** Reads the multiplex groups that make up the rhythm strip, and leaves out median beats. */
public final class DicomReader {
    private static final String WAVEFORM_STORAGE = "1.2.840.10008.5.1.4.1.1.9.";
    private static final Pattern LEAD_CODE = Pattern.compile("(?:5\\.6\\.3-9-|2:)(\\d{1,3})");
    private static final Pattern MEDIAN_BEAT = Pattern.compile("(?i)median|repres|average|mean|template");

    /** The sample interpretations that are plain numbers. */
    private enum Encoding {
        SB(1),
        UB(1),
        SS(2),
        US(2),
        SL(4),
        UL(4);

        private final int bytes;

        Encoding(int bytes) {
            this.bytes = bytes;
        }

        long sample(ByteBuffer data, int index) {
            return switch (this) {
                case SB -> data.get(index);
                case UB -> data.get(index) & 0xff;
                case SS -> data.getShort(2 * index);
                case US -> data.getChar(2 * index);
                case SL -> data.getInt(4 * index);
                case UL -> Integer.toUnsignedLong(data.getInt(4 * index));
            };
        }
    }

    private final double rateHz;
    private final RecordingBuilder leads;
    private long samplesInMemory;

    private DicomReader(double rateHz) {
        this.rateHz = rateHz;
        leads = new RecordingBuilder(rateHz);
    }

    public static boolean isDicom(byte[] start) {
        return DicomParser.hasPrefix(start) || (DicomParser.startsWithAnElement(start) && isWaveform(start));
    }

    /** Whether the object is a waveform, and not an image or a report. */
    public static boolean isWaveform(byte[] start) {
        return new String(start, ISO_8859_1).contains(WAVEFORM_STORAGE);
    }

    public static StoredSignals open(Path file) throws IOException {
        var groups = DicomParser.parse(SignalLimits.wholeFile(file)).items(Tag.WAVEFORM_SEQUENCE);
        FileFormatException.require(!groups.isEmpty(), "it holds no waveform, or is cut off before it");
        var strips = groups.stream()
                .filter(group ->
                        !MEDIAN_BEAT.matcher(group.text(Tag.GROUP_LABEL)).find())
                .toList();
        FileFormatException.require(!strips.isEmpty(), "it holds only a median beat, and no rhythm strip");
        var original = strips.stream()
                .filter(group -> group.text(Tag.WAVEFORM_ORIGINALITY).equals("ORIGINAL"))
                .toList();
        var rhythm = original.isEmpty() ? strips.subList(0, 1) : original;
        var reader = new DicomReader(rateHz(rhythm.get(0)));
        rhythm.forEach(reader::addGroup);
        if (rhythm.size() < strips.size()) {
            reader.leads.warn(
                    "waveforms that are not marked as original are left out: " + (strips.size() - rhythm.size()));
        }
        return reader.leads.build();
    }

    private static double rateHz(DataSet group) {
        group.require(Tag.SAMPLING_FREQUENCY);
        return group.decimal(Tag.SAMPLING_FREQUENCY, 0);
    }

    private void addGroup(DataSet group) {
        if (rateHz(group) != rateHz) {
            leads.warn("the waveform " + FileFormatException.quoted(group.text(Tag.GROUP_LABEL))
                    + " has another rate and is left out");
            return;
        }
        var channels = group.items(Tag.CHANNEL_DEFINITION_SEQUENCE);
        FileFormatException.require(
                group.require(Tag.NUMBER_OF_CHANNELS).getChar() == channels.size(),
                "it defines more or fewer channels than it announces");
        SignalLimits.checkChannels(channels.size());
        long count = Integer.toUnsignedLong(group.require(Tag.NUMBER_OF_SAMPLES).getInt());
        samplesInMemory += count * channels.size();
        SignalLimits.checkSamplesInMemory(samplesInMemory);
        var encoding = encoding(group);
        var data = group.require(Tag.WAVEFORM_DATA);
        long spare = data.remaining() - count * channels.size() * encoding.bytes;
        FileFormatException.require(spare == 0 || spare == 1, "its waveform data is not of the stated length");
        // Some writers declare 0 as the padding value. It is ignored, since 0 is also a valid sample.
        var padding = group.bytes(Tag.PADDING_VALUE)
                .filter(value -> value.remaining() >= encoding.bytes)
                .map(value -> encoding.sample(value, 0))
                .filter(value -> value != 0);
        leads.nextGroup();
        for (int i = 0; i < channels.size(); i++) {
            int channel = i;
            var stored = new double[(int) count];
            Arrays.setAll(stored, sample -> {
                long value = encoding.sample(data, sample * channels.size() + channel);
                return padding.isPresent() && padding.get() == value ? Double.NaN : (double) value;
            });
            addChannel(channels.get(i), group.decimal(Tag.GROUP_TIME_OFFSET, 0) / 1000, stored);
        }
    }

    private void addChannel(DataSet channel, double groupStartSeconds, double[] stored) {
        var name = name(channel);
        var unit = channel.coded(Tag.SENSITIVITY_UNITS_SEQUENCE, Tag.CODE_VALUE);
        var meaning = channel.coded(Tag.SENSITIVITY_UNITS_SEQUENCE, Tag.CODE_MEANING);
        var millivoltsPerUnit = VoltageUnitNames.millivoltsPer(
                VoltageUnitNames.millivoltsPer(unit).isPresent() ? unit : meaning);
        if (millivoltsPerUnit.isEmpty()) {
            leads.warn(VoltageUnitNames.leftOutWarning(name, unit));
            return;
        }
        channel.require(Tag.CHANNEL_SENSITIVITY);
        double step = channel.decimal(Tag.CHANNEL_SENSITIVITY, 0) * channel.decimal(Tag.SENSITIVITY_CORRECTION, 1);
        var scale = new SampleScale(
                step * millivoltsPerUnit.getAsDouble(),
                channel.decimal(Tag.CHANNEL_BASELINE, 0) * millivoltsPerUnit.getAsDouble());
        double skew = channel.decimal(Tag.CHANNEL_SAMPLE_SKEW, channel.decimal(Tag.CHANNEL_TIME_SKEW, 0) * rateHz);
        double start = (groupStartSeconds + channel.decimal(Tag.CHANNEL_OFFSET, 0)) * rateHz + skew;
        leads.add(name, start, Arrays.stream(stored).map(scale::millivolts).toArray());
        if (!List.of("", "OK").contains(channel.text(Tag.CHANNEL_STATUS))) {
            leads.warn("the device marked lead " + name + " as "
                    + FileFormatException.quoted(channel.text(Tag.CHANNEL_STATUS)));
        }
    }

    private static Encoding encoding(DataSet group) {
        var stated = group.text(Tag.SAMPLE_INTERPRETATION);
        int bits = group.require(Tag.BITS_ALLOCATED).getChar();
        return Arrays.stream(Encoding.values())
                .filter(encoding -> encoding.name().equals(stated) && encoding.bytes * Byte.SIZE == bits)
                .findFirst()
                .orElseThrow(() -> new FileFormatException("samples of " + bits + " bits coded as "
                        + FileFormatException.quoted(stated) + " are not read"));
    }

    private static String name(DataSet channel) {
        var code = LEAD_CODE.matcher(channel.coded(Tag.CHANNEL_SOURCE_SEQUENCE, Tag.CODE_VALUE));
        var meaning = channel.coded(Tag.CHANNEL_SOURCE_SEQUENCE, Tag.CODE_MEANING);
        var label = channel.text(Tag.CHANNEL_LABEL);
        return (code.matches() ? LeadCodes.name(Integer.parseInt(code.group(1))) : Optional.<String>empty())
                .orElse(LeadNames.isKnown(meaning) || label.isEmpty() ? meaning : label);
    }
}
