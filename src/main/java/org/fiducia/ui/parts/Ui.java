package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasStyle;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.NamedFile;
import org.jspecify.annotations.Nullable;

/** The small pieces that pages are made of. */
public final class Ui {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Ui() {}

    public static <C extends HasStyle> C styled(String classNames, C component) {
        component.addClassNames(classNames.split(" ", -1));
        return component;
    }

    /** A part that scrolls by itself, which the keyboard must be able to reach. */
    public static Div scrolling(String className, String label, Component... parts) {
        var region = styled(className, new Div(parts));
        region.getElement()
                .setAttribute("tabindex", "0")
                .setAttribute("role", "group")
                .setAttribute("aria-label", label);
        return region;
    }

    public static Div row(Component... parts) {
        return styled("row", new Div(parts));
    }

    public static Section card(String title, Component... content) {
        var card = styled("card", new Section(new H2(title)));
        card.add(content);
        return card;
    }

    /** What a page shows in place of an empty list: how to fill it. */
    public static Div emptyState(String title, String advice, Component... actions) {
        return styled("empty", new Div(new H2(title), new Paragraph(advice), row(actions)));
    }

    public static Paragraph hint(String text) {
        return styled("quiet", new Paragraph(text));
    }

    public static Div warning(String text) {
        return styled("warning-box", new Div(text));
    }

    public static Div warning(Component... parts) {
        return styled("warning-box", new Div(parts));
    }

    public static Span badge(String text, String kind) {
        return styled("badge " + kind, new Span(text));
    }

    /** The labels that must appear wherever synthetic ECGs or simulated marks are shown. */
    public static Span labels(boolean synthetic, boolean simulated) {
        var labels = styled("labels", new Span());
        if (synthetic) {
            labels.add(badge("Synthetic ECGs", "caution"));
        }
        if (simulated) {
            labels.add(badge("Simulated referees", "caution"));
        }
        return labels;
    }

    public static Button primaryButton(String label, Runnable action) {
        var button = button(label, action);
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return button;
    }

    /** A form's main button. {@code frontend/lib/keys.js} presses it when Enter is typed in one of the fields. */
    public static Button submitButton(String label, Runnable action) {
        var button = primaryButton(label, action);
        button.getElement().setAttribute("data-on-enter", true);
        return button;
    }

    public static Button button(String label, Runnable action) {
        return new Button(label, click -> action.run());
    }

    /** For an action in a table's row. */
    public static Button smallButton(String label, Runnable action) {
        var button = button(label, action);
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE, ButtonVariant.LUMO_SMALL);
        return button;
    }

    public static Anchor link(String text, String address) {
        return new Anchor(address, text);
    }

    public static Anchor linkButton(String text, String address, boolean primary) {
        return styled(primary ? "link-button primary" : "link-button", link(text, address));
    }

    /** The path is a route's, without its prefix. */
    public static Anchor download(String text, String path) {
        var link = link(text, "browser/" + path);
        link.setRouterIgnore(true);
        link.getElement().setAttribute("download", true);
        return link;
    }

    public static Anchor downloadButton(String text, String path) {
        return styled("link-button", download(text, path));
    }

    /** A link that downloads an empty table to fill in. */
    public static Anchor template(NamedFile csv) {
        var link = link(
                "Download a template",
                "data:text/csv;base64," + Base64.getEncoder().encodeToString(csv.content()));
        link.setRouterIgnore(true);
        link.getElement().setAttribute("download", csv.name());
        return link;
    }

    public static UnorderedList list(List<String> lines) {
        return new UnorderedList(lines.stream().map(ListItem::new).toArray(ListItem[]::new));
    }

    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    /** Formats a number with at most so many decimals. */
    public static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String ms(@Nullable Millis time) {
        return time == null ? "–" : number(time.toDouble(), 2) + " ms";
    }

    /** Turns a key such as "no_quorum" into "No quorum". */
    public static String label(Keyed value) {
        return value.name().charAt(0) + value.key().substring(1).replace('_', ' ');
    }
}
