package fl0.protege;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.w3c.dom.Element;

/**
 * Installs the plug-in beside Protégé's own bundles in Protégé's OSGi framework. Those bundles are
 * resolved but not started, since starting them opens the editor.
 */
class BundleTest {
  private static final String OWLAPI = "org.semanticweb.owlapi.";

  @TempDir Path storage;

  private Bundle owlapi;

  @Test
  void resolvesAndClassifies() throws Exception {
    Framework framework =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    "sun.*"));
    framework.start();
    try {
      Bundle plugin = install(framework.getBundleContext());
      plugin.start();
      Element declared =
          (Element)
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(plugin.getEntry("plugin.xml").openStream())
                  .getElementsByTagName("class")
                  .item(0);
      Object info = plugin.loadClass(declared.getAttribute("value")).getConstructor().newInstance();
      Object factory = info.getClass().getMethod("getReasonerFactory").invoke(info);

      Object manager = call(null, "apibinding.OWLManager", "createOWLOntologyManager");
      String text =
          "Prefix(:=<urn:test#>) Ontology(TransitiveObjectProperty(:r) DisjointClasses(:A :C)"
              + " SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(ObjectAllValuesFrom(:r :B) :C))";
      Object source =
          owlapi
              .loadClass(OWLAPI + "io.StringDocumentSource")
              .getConstructor(String.class)
              .newInstance(text);
      Object ontology =
          call(manager, "model.OWLOntologyManager", "loadOntologyFromOntologyDocument", source);
      Object reasoner = call(factory, "reasoner.OWLReasonerFactory", "createReasoner", ontology);
      Object unsatisfiable = call(reasoner, "reasoner.OWLReasoner", "getUnsatisfiableClasses");
      assertEquals(
          "[<urn:test#A>]",
          call(unsatisfiable, "reasoner.Node", "getEntitiesMinusBottom").toString());
      call(reasoner, "reasoner.OWLReasoner", "dispose");
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }

  /** Installs the bundles among Protégé's dependencies, and then ours. */
  private Bundle install(BundleContext context) throws Exception {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      String name = entry.endsWith(".jar") ? symbolicName(entry) : null;
      if (name != null && !name.startsWith("org.apache.felix") && !name.startsWith("fl0")) {
        Bundle bundle = context.installBundle("reference:" + new File(entry).toURI());
        owlapi = name.equals("org.semanticweb.owl.owlapi") ? bundle : owlapi;
      }
    }
    return context.installBundle(new File(System.getProperty("fl0.jar")).toURI().toString());
  }

  private static String symbolicName(String path) throws IOException {
    try (JarFile jar = new JarFile(path)) {
      Manifest manifest = jar.getManifest();
      return manifest == null
          ? null
          : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
    }
  }

  /** Calls the bundle's OWL API, whose classes are not those on this test's class path. */
  private Object call(Object receiver, String type, String name, Object... arguments)
      throws Exception {
    for (Method method : owlapi.loadClass(OWLAPI + type).getMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == arguments.length
          && (arguments.length == 0 || method.getParameterTypes()[0].isInstance(arguments[0]))) {
        return method.invoke(receiver, arguments);
      }
    }
    throw new NoSuchMethodException(name);
  }
}
