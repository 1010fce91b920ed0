package org.fiducia.ui.scans;

import com.vaadin.flow.component.select.Select;
import java.util.List;
import org.fiducia.platform.scans.ScanTemplates;

/** One of a coordinator's templates, or none. */
final class TemplateChoice extends Select<ScanTemplates.Template> {
    private static final String NONE = "No template";

    TemplateChoice(List<ScanTemplates.Template> templates) {
        setEmptySelectionAllowed(true);
        setEmptySelectionCaption(NONE);
        setItemLabelGenerator(each -> each == null ? NONE : each.name());
        setItems(templates);
    }
}
