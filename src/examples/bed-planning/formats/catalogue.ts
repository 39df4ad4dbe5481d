import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = entriesIn(
  "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/pas/input",
  "",
  [
    [
      "testdata01",
      652,
      undefined,
      ["testdata01.txt", "8abbb7ff5eded87933923f4baa14e5a68715badff643d8a920040e3714894ee1"],
    ],
    [
      "testdata02",
      755,
      undefined,
      ["testdata02.txt", "da22b61486cf63c619ff597a8c42dfbacd45b296d673ff010b38f503e352333d"],
    ],
    [
      "testdata03",
      708,
      undefined,
      ["testdata03.txt", "2f4941df9809127c5d74407c117b254ed6563e8de626b5f498c5fbb241453e19"],
    ],
    [
      "testdata04",
      746,
      undefined,
      ["testdata04.txt", "313ea0e29ec24aa86effeda6bcf5057b29a9d191f2dd82e21dda4f47080ab6f6"],
    ],
    [
      "testdata05",
      587,
      undefined,
      ["testdata05.txt", "5b5998331fa568c015281c6c1aa0eea55ac31d5d7e0fa859a29d792f6cdf6655"],
    ],
    [
      "testdata06",
      685,
      undefined,
      ["testdata06.txt", "ae41c5c48642afb9a17e5842294b3834b3d3b50673850c810294bd6f94d46320"],
    ],
    [
      "testdata07",
      519,
      undefined,
      ["testdata07.txt", "2813a48e81fbad970cbe78e7e75d83c575dfad18775ccecf6e09916df9949ec1"],
    ],
    [
      "testdata08",
      895,
      undefined,
      ["testdata08.txt", "9980be8c45617702b80a22e532d3b6eb9c2aa008660da1cc3fa542e46af0945f"],
    ],
    [
      "testdata09",
      1400,
      undefined,
      ["testdata09.txt", "58266e4393c5f9d0faf9d9084bbcc16b4171f3590269856bea1004a77a2680b7"],
    ],
    [
      "testdata10",
      1575,
      undefined,
      ["testdata10.txt", "92f42ed7c0c076fd069f79b6796f4aa18f72af6cf6b5840ff029fc01641866a8"],
    ],
    [
      "testdata11",
      2514,
      undefined,
      ["testdata11.txt", "490bf3ab0e0d7194481f4c3e572a5dfae2d090d39456e39f29c58be3de0173cc"],
    ],
    [
      "testdata12",
      2750,
      undefined,
      ["testdata12.txt", "9cce6b6732b50ca0ada87ffba6f5e4555361ac79a05fac0e9a8501717bd02a77"],
    ],
    [
      "testdata13",
      907,
      undefined,
      ["testdata13.txt", "7f5416bbd62cf3945e331d30a72f53ceb6acd978044496cfe321ba698619a8ef"],
    ],
  ],
);
