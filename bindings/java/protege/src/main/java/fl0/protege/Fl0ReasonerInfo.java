package fl0.protege;

import fl0.NativeLibraryException;
import fl0.Reasoner;
import fl0.owlapi.Fl0ReasonerFactory;
import fl0.owlapi.UnknownPolicy;
import java.awt.GraphicsEnvironment;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.protege.editor.owl.model.inference.AbstractProtegeOWLReasonerInfo;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.slf4j.LoggerFactory;

/** The entry "fl0" in Protégé's Reasoner menu. */
public final class Fl0ReasonerInfo extends AbstractProtegeOWLReasonerInfo {
  /**
   * Whether the next warning is shown as well as logged. That is once for each reasoner that the
   * user starts, and not for the many that an explanation makes.
   */
  private final AtomicBoolean announce = new AtomicBoolean();

  private final OWLReasonerFactory factory =
      new Fl0ReasonerFactory()
          .withUnknownPolicy(UnknownPolicy.LENIENT)
          .withWarningHandler(this::warn);

  @Override
  public OWLReasonerFactory getReasonerFactory() {
    return factory;
  }

  @Override
  public BufferingMode getRecommendedBuffering() {
    return BufferingMode.BUFFERING;
  }

  @Override
  public OWLReasonerConfiguration getConfiguration(ReasonerProgressMonitor monitor) {
    announce.set(true);
    try {
      Reasoner.version();
    } catch (NativeLibraryException e) {
      // Making the reasoner will fail in the same way, which Protégé only logs.
      if (!GraphicsEnvironment.isHeadless()) {
        SwingUtilities.invokeLater(() -> show("fl0 cannot start", e.getMessage()));
      }
    }
    return super.getConfiguration(monitor);
  }

  private void warn(String warning) {
    LoggerFactory.getLogger(Fl0ReasonerInfo.class).warn("{}", warning);
    if (announce.getAndSet(false) && !GraphicsEnvironment.isHeadless()) {
      SwingUtilities.invokeLater(() -> show("fl0 may be incomplete", warning));
    }
  }

  private static void show(String title, String warning) {
    // Unlike a label, a text area never reads an IRI as HTML.
    JTextArea text = new JTextArea(warning, 0, 50);
    text.setEditable(false);
    text.setOpaque(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setFont(UIManager.getFont("Label.font"));
    text.setSize(text.getPreferredSize());
    // The active window may be the progress dialog, which is about to close.
    Window owner = KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow();
    while (owner != null && owner.getOwner() != null) {
      owner = owner.getOwner();
    }
    JDialog dialog = new JOptionPane(text, JOptionPane.WARNING_MESSAGE).createDialog(owner, title);
    dialog.setModal(false);
    dialog.setVisible(true);
  }
}
