package org.fiducia.core.formats.muse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.xml.XmlElement;
import org.fiducia.core.formats.xml.XmlFile;

/** Reads the rhythm strip, which holds eight leads, and derives the other four. */
public final class MuseReader {
    private MuseReader() {}

    public static StoredSignals open(Path file) throws IOException {
        var rhythm = XmlFile.read(file).all("Waveform").stream()
                .filter(waveform -> waveform.textOf("WaveformType").equalsIgnoreCase("Rhythm"))
                .findFirst()
                .orElseThrow(() ->
                        new FileFormatException("it holds no rhythm strip; export it from MUSE with its waveforms"));
        var leads = new RecordingBuilder(
                number(rhythm, "SampleBase") * Math.pow(10, numberOrZero(rhythm, "SampleExponent")));
        var data = rhythm.all("LeadData");
        if (numberOrZero(rhythm, "NumberofLeads") > data.size()) {
            leads.warn("it holds only " + data.size() + " of the " + rhythm.textOf("NumberofLeads")
                    + " leads that it announces");
        }
        data.forEach(lead -> add(lead, leads));
        return leads.buildWithLimbLeads();
    }

    private static void add(XmlElement lead, RecordingBuilder leads) {
        var name = lead.require("LeadID").text();
        var bytes = lead.require("WaveFormData").base64();
        FileFormatException.require(
                List.of("", "2").contains(lead.textOf("LeadSampleSize")),
                "the samples of lead " + name + " are not of two bytes");
        double announced = numberOrZero(lead, "LeadSampleCountTotal");
        if (bytes.length % 2 != 0 || (announced != 0 && bytes.length != 2 * announced)) {
            throw new FileFormatException("lead " + name + " holds " + bytes.length / 2 + " samples, not the stated "
                    + TextNumbers.format(announced));
        }
        warnOfFaults(lead, name, bytes, leads);
        var scale = SampleScale.ofStep(number(lead, "LeadAmplitudeUnitsPerBit")
                * VoltageUnitNames.requireMillivoltsPer(lead.textOf("LeadAmplitudeUnits"), name));
        leads.add(
                name,
                numberOrZero(lead, "LeadOffsetFirstSample"),
                scale.millivolts(FileBytes.shorts(ByteBuffer.wrap(bytes))));
    }

    private static void warnOfFaults(XmlElement lead, String name, byte[] bytes, RecordingBuilder leads) {
        var checksum = new CRC32();
        checksum.update(bytes);
        long stated = (long) numberOrZero(lead, "LeadDataCRC32");
        if (stated != 0 && (int) stated != (int) checksum.getValue()) {
            leads.warn("the checksum fails for " + name);
        }
        if (lead.textOf("LeadOff").equalsIgnoreCase("TRUE")) {
            leads.warn("the device marked lead " + name + " as off");
        }
        for (var field : List.of("LeadTimeOffset", "FirstSampleBaseline")) {
            if (numberOrZero(lead, field) != 0) {
                leads.warn(
                        "lead " + name + " states a " + field + " of " + lead.textOf(field) + ", which is not applied");
            }
        }
    }

    /** MUSE writes the decimal mark of the computer that it runs on. */
    private static double number(XmlElement parent, String field) {
        return TextNumbers.decimal(parent.require(field).text().replace(',', '.'), "<" + field + ">");
    }

    private static double numberOrZero(XmlElement parent, String field) {
        return parent.textOf(field).isEmpty() ? 0 : number(parent, field);
    }
}
