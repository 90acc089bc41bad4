import edu.harvard.hul.ois.jhove.App;
import edu.harvard.hul.ois.jhove.ErrorMessage;
import edu.harvard.hul.ois.jhove.JhoveBase;
import edu.harvard.hul.ois.jhove.Message;
import edu.harvard.hul.ois.jhove.Module;
import edu.harvard.hul.ois.jhove.RepInfo;
import edu.harvard.hul.ois.jhove.module.AiffModule;
import edu.harvard.hul.ois.jhove.module.GifModule;
import edu.harvard.hul.ois.jhove.module.JpegModule;
import edu.harvard.hul.ois.jhove.module.PdfModule;
import edu.harvard.hul.ois.jhove.module.TiffModule;
import edu.harvard.hul.ois.jhove.module.WaveModule;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.spi.JsonProvider;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps JHOVE running between files, which its own command line cannot do. */
public final class JhoveHost {
  private static final JsonProvider JSON = JsonProvider.provider();
  private static final Map<String, Supplier<Module>> MODULES = Map.of(
      "AIFF-hul", () -> new AiffModule(),
      "GIF-hul", () -> new GifModule(),
      "JPEG-hul", () -> new JpegModule(),
      "PDF-hul", () -> new PdfModule(),
      "TIFF-hul", () -> new TiffModule(),
      "WAVE-hul", () -> new WaveModule());

  private final App app = App.newAppWithName("Jhove");
  private final JhoveBase base = new JhoveBase();

  private JhoveHost() throws Exception {
    base.setLogLevel("OFF");
    base.setBufferSize(1 << 17);
    base.setTempDirectory(System.getProperty("java.io.tmpdir"));
  }

  public static void main(String[] arguments) throws Exception {
    JsonLines.serve(new JhoveHost()::answer);
  }

  private String answer(String line) {
    JsonObject message = JSON.createReader(new StringReader(line)).readObject();
    JsonObject request = message.getJsonObject("request");
    JsonObjectBuilder reply = JSON.createObjectBuilder().add("id", message.get("id"));
    try {
      reply.add("result", validate(new File(request.getString("path")), request.getString("rules")));
    } catch (Exception | StackOverflowError failure) {
      reply.add("error", failure.toString());
    }
    return reply.build().toString();
  }

  private JsonObjectBuilder validate(File file, String moduleName) throws Exception {
    if (!file.canRead()) throw new FileNotFoundException(file.getName());
    // A module keeps state from the last file that it read.
    Module module = MODULES.get(moduleName).get();
    module.setBase(base);
    // Without this, a TIFF value at an odd offset, which every reader takes, makes a file not well-formed.
    module.setDefaultParams(List.of("byteoffset=true"));
    module.applyDefaultParams();

    RepInfo found = new RepInfo(file.getName());
    base.processFile(app, module, false, file, found);

    JsonArrayBuilder messages = JSON.createArrayBuilder();
    for (Message message : found.getMessage()) {
      if (!(message instanceof ErrorMessage)) continue;
      String detail = message.getSubMessage() == null ? "" : ": " + message.getSubMessage();
      messages.add(message.getMessage() + detail + " [" + message.getId() + "]");
    }
    return JSON.createObjectBuilder()
        .add("version", base.getRelease())
        .add("settings", module.getName() + " " + module.getRelease())
        .add("outcome", outcomeOf(found))
        .add("messages", messages);
  }

  private static String outcomeOf(RepInfo found) {
    if (found.getWellFormed() == RepInfo.FALSE) return "not well-formed";
    if (found.getValid() == RepInfo.FALSE) return "not valid";
    return found.getValid() == RepInfo.TRUE ? "valid" : "undetermined";
  }
}
