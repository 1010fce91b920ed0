package org.fiducia.core.formats.dicom;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The elements of the waveform module (PS3.3 C.10.9) that are read. */
enum Tag {
    TRANSFER_SYNTAX(0x0002_0010),
    CODE_VALUE(0x0008_0100),
    CODE_MEANING(0x0008_0104),
    GROUP_TIME_OFFSET(0x0018_1068),
    WAVEFORM_ORIGINALITY(0x003a_0004),
    NUMBER_OF_CHANNELS(0x003a_0005),
    NUMBER_OF_SAMPLES(0x003a_0010),
    SAMPLING_FREQUENCY(0x003a_001a),
    GROUP_LABEL(0x003a_0020),
    CHANNEL_DEFINITION_SEQUENCE(0x003a_0200),
    CHANNEL_LABEL(0x003a_0203),
    CHANNEL_STATUS(0x003a_0205),
    CHANNEL_SOURCE_SEQUENCE(0x003a_0208),
    CHANNEL_SENSITIVITY(0x003a_0210),
    SENSITIVITY_UNITS_SEQUENCE(0x003a_0211),
    SENSITIVITY_CORRECTION(0x003a_0212),
    CHANNEL_BASELINE(0x003a_0213),
    CHANNEL_TIME_SKEW(0x003a_0214),
    CHANNEL_SAMPLE_SKEW(0x003a_0215),
    CHANNEL_OFFSET(0x003a_0218),
    WAVEFORM_SEQUENCE(0x5400_0100),
    BITS_ALLOCATED(0x5400_1004),
    SAMPLE_INTERPRETATION(0x5400_1006),
    PADDING_VALUE(0x5400_100a),
    WAVEFORM_DATA(0x5400_1010);

    private static final Map<Integer, Tag> BY_NUMBER =
            Arrays.stream(values()).collect(Collectors.toMap(tag -> tag.number, tag -> tag));

    private final int number;

    Tag(int number) {
        this.number = number;
    }

    static Optional<Tag> of(int number) {
        return Optional.ofNullable(BY_NUMBER.get(number));
    }

    boolean isSequence() {
        return name().endsWith("_SEQUENCE");
    }

    String label() {
        var words = name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return String.format(Locale.ROOT, "the %s (%04X,%04X)", words, number >>> 16, number & 0xffff);
    }
}
