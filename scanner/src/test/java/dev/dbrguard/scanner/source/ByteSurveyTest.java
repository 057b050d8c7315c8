package dev.dbrguard.scanner.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ByteSurveyTest {
  @Test
  void everyByteIsSeenAtEveryPlace() {
    for (int length = 1; length <= 17; length++)
      for (int place = 0; place < length; place++)
        for (int value = 0; value < 256; value++) {
          byte[] bytes = "a".repeat(length).getBytes(UTF_8);
          bytes[place] = (byte) value;
          assertThat(ByteSurvey.of(bytes))
              .isEqualTo(new ByteSurvey(value < 128, value == 0, value == '\r'));
        }
  }

  @Test
  void aByteIsSeenInEveryBlockOfALongFile() {
    for (int place = 0; place < 4099; place++) {
      byte[] bytes = "a".repeat(4099).getBytes(UTF_8);
      bytes[place] = 0;
      assertThat(ByteSurvey.of(bytes).hasNul()).as("at %d", place).isTrue();
    }
  }
}
