import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.PDFAParser;
import org.verapdf.pdfa.PDFAValidator;
import org.verapdf.pdfa.VeraPDFFoundry;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.TestAssertion;
import org.verapdf.pdfa.results.ValidationResult;

/** Keeps veraPDF running between files. */
public final class VeraPdfHost {
  private static final ObjectMapper JSON = new ObjectMapper();

  public static void main(String[] arguments) throws IOException {
    VeraGreenfieldFoundryProvider.initialise();
    JsonLines.serve(VeraPdfHost::answer);
  }

  private static String answer(String line) throws IOException {
    JsonNode message = JSON.readTree(line);
    JsonNode request = message.get("request");
    ObjectNode reply = JSON.createObjectNode().set("id", message.get("id"));
    try {
      reply.set("result", validate(new File(request.get("path").asText()), request.get("rules").asText()));
    } catch (Exception | StackOverflowError failure) {
      reply.put("error", failure.toString());
    }
    return reply.toString();
  }

  private static ObjectNode validate(File file, String level) throws Exception {
    VeraPDFFoundry foundry = Foundries.defaultInstance();
    PDFAFlavour flavour = PDFAFlavour.byFlavourId(level);
    try (PDFAParser parser = foundry.createParser(file, flavour);
        PDFAValidator validator = foundry.createValidator(flavour, false)) {
      ValidationResult found = validator.validate(parser);
      ObjectNode result = JSON.createObjectNode()
          .put("version", foundry.getDetails().getVersion())
          .put("settings", "PDF/A-" + level)
          .put("outcome", found.isCompliant() ? "valid" : "not valid");
      ArrayNode messages = result.putArray("messages");
      for (TestAssertion failed : found.getTestAssertions()) {
        messages.add("PDF/A-" + level + ", clause " + failed.getRuleId().getClause() + ": " + failed.getMessage());
      }
      return result;
    }
  }
}
