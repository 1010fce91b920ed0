package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** Text to pass on, with a button that copies it. */
@Tag("fiducia-copy-field")
public final class CopyField extends Component {
    public CopyField(String label, String text) {
        getElement().setAttribute("label", label).setAttribute("text", text);
    }

    /** A field with one of the platform's addresses, to which the browser adds the host. */
    public static CopyField link(String address) {
        var field = new CopyField("Link", address);
        field.getElement().setAttribute("link", true);
        return field;
    }
}
