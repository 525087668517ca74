title: "spacy_zh_chunk"
description: >
  Trains and scores the models from the public corpora, and reproduces the papers'
  experiments. Without the corpora, `all` runs on the sample corpus alone.

vars:
  # A folder that already holds the corpora, laid out as the local assets below. Set it
  # with --vars.corpora or ZH_CHUNK_CORPORA. If it is empty, they are downloaded.
  corpora: "${env.corpora}"
  # 1, or 5 for the five-fold word-structure experiment.
  folds: 1
  github: "https://raw.githubusercontent.com"
  gsd: "UniversalDependencies/UD_Chinese-GSD/1daf680fe41f39e71cfe83311121cbd13f954d2e"
  gsdsimp: "UniversalDependencies/UD_Chinese-GSDSimp/eb3aed31ebb170897405ee5cd1db83a1a0b11864"
  hk: "UniversalDependencies/UD_Chinese-HK/77ecd3ca188a59e53385f9fffd13219952187d03"
  beginner: "UniversalDependencies/UD_Chinese-Beginner/7e443ca8f461d6710817822c13b03cf9ca74fbed"
  nltk: "nltk/nltk_data/5db857e6f7df11eabb5e5665836db9ec8df07e28/packages/corpora"
  chardep: "zhangmeishan/ACL2014-CharDep/996a08d492231f72391e865506164bf5e7f825c2"

env:
  corpora: ZH_CHUNK_CORPORA

directories: ["assets/corpora"]

# Assets have no conditions, but one marked `extra` is passed over. A download is extra
# when the folder is named. A local copy is extra when it is not, because only then does
# its key read "extra".
assets:
  - dest: "assets/corpora/ud-gsd-r1.4/zh-ud-train.conllu"
    url: "${vars.github}/${vars.gsd}/zh-ud-train.conllu"
    checksum: "aea27f15d2befdeebbefbc63a2135af5"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/ud-gsd-r1.4/zh-ud-test.conllu"
    url: "${vars.github}/${vars.gsd}/zh-ud-test.conllu"
    checksum: "6ae35412f0bd1dd7ece6515d45dccf9f"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/ud-gsdsimp/zh_gsdsimp-ud-dev.conllu"
    url: "${vars.github}/${vars.gsdsimp}/zh_gsdsimp-ud-dev.conllu"
    checksum: "07dd45d5dd196417d376fcd43d2757f6"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/ud-gsdsimp/zh_gsdsimp-ud-test.conllu"
    url: "${vars.github}/${vars.gsdsimp}/zh_gsdsimp-ud-test.conllu"
    checksum: "3d3cab8f5efb484a906c66b5a9985b0c"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/ud-hk/zh_hk-ud-test.conllu"
    url: "${vars.github}/${vars.hk}/zh_hk-ud-test.conllu"
    checksum: "73a7c440f1e8fbb5e2c7ea55bb982402"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/ud-beginner/zh_beginner-ud-test.conllu"
    url: "${vars.github}/${vars.beginner}/zh_beginner-ud-test.conllu"
    checksum: "30613033c00cc6c0f00b1b806352a4c4"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/word-structures/word.inner.zpar"
    url: "${vars.github}/${vars.chardep}/word.inner/word.inner.zpar"
    checksum: "31d0aa6c791c17093655bb9ffcff897c"
    extra: "${vars.corpora}"
  # `verify` unpacks these two, and fetches the PKU corpus with pip.
  - dest: "assets/corpora/sinica_treebank.zip"
    url: "${vars.github}/${vars.nltk}/sinica_treebank.zip"
    extra: "${vars.corpora}"
  - dest: "assets/corpora/conll2000.zip"
    url: "${vars.github}/${vars.nltk}/conll2000.zip"
    extra: "${vars.corpora}"

  - dest: "assets/corpora/pku-199801/199801.txt"
    url: "${vars.corpora}/pku-199801/199801.txt"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-gsd-r1.4/zh-ud-train.conllu"
    url: "${vars.corpora}/ud-gsd-r1.4/zh-ud-train.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-gsd-r1.4/zh-ud-test.conllu"
    url: "${vars.corpora}/ud-gsd-r1.4/zh-ud-test.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-gsdsimp/zh_gsdsimp-ud-dev.conllu"
    url: "${vars.corpora}/ud-gsdsimp/zh_gsdsimp-ud-dev.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-gsdsimp/zh_gsdsimp-ud-test.conllu"
    url: "${vars.corpora}/ud-gsdsimp/zh_gsdsimp-ud-test.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-hk/zh_hk-ud-test.conllu"
    url: "${vars.corpora}/ud-hk/zh_hk-ud-test.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/ud-beginner/zh_beginner-ud-test.conllu"
    url: "${vars.corpora}/ud-beginner/zh_beginner-ud-test.conllu"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/word-structures/word.inner.zpar"
    url: "${vars.corpora}/word-structures/word.inner.zpar"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/sinica/parsed"
    url: "${vars.corpora}/sinica/parsed"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/conll2000/train.txt"
    url: "${vars.corpora}/conll2000/train.txt"
    "extra${vars.corpora}": true
  - dest: "assets/corpora/conll2000/test.txt"
    url: "${vars.corpora}/conll2000/test.txt"
    "extra${vars.corpora}": true

workflows:
  all: [verify, convert, train-words, train-layers, train-gold, evaluate]
  experiments:
    - verify
    - convert
    - train-words
    - train-layers
    - conll2000
    - semclass
    - curves
    - clusters
    - structure
    - base
    - selection
    - coordination
    - finetune

commands:
  - name: verify
    help: "Unpack the corpora and check their checksums"
    script: ["python -m spacy_zh_chunk.workflow verify"]

  - name: convert
    help: "Derive every layer, and split the corpora"
    script: ["python -m spacy_zh_chunk.workflow convert"]
    deps: ["assets"]
    outputs: ["corpus"]

  - name: train-words
    help: "Train the segmenter and the tagger, and tabulate the Cilin classes"
    script: ["python -m spacy_zh_chunk.workflow train-words"]
    deps:
      - "corpus"
      - "spacy_zh_chunk/templates/segmenter.cfg"
      - "spacy_zh_chunk/templates/tagger.cfg"
    outputs: ["training/models/segmenter.zhm", "training/models/tagger.zhm"]

  - name: train-layers
    help: "Train the chunkers, the word clusters and coordination"
    script: ["python -m spacy_zh_chunk.workflow train-layers"]
    deps: ["corpus", "training/models/tagger.zhm", "spacy_zh_chunk/templates"]
    outputs: ["training/models"]

  - name: train-gold
    help: "Train the same layers in the papers' setting, on a treebank's own words and tags"
    script: ["python -m spacy_zh_chunk.workflow train-gold"]
    deps: ["corpus", "spacy_zh_chunk/templates"]
    outputs: ["training/gold"]

  - name: evaluate
    help: "Score the models on the test parts, and draw a displaCy page"
    script: ["python -m spacy_zh_chunk.workflow evaluate"]
    deps: ["corpus", "training/models", "training/gold"]
    outputs: ["metrics/accuracy.md", "metrics/accuracy.json", "metrics/layers.html"]

  - name: ship
    help: "Replace the models in the package with those in training/models"
    script: ["python -m spacy_zh_chunk.workflow ship"]
    deps: ["training/models"]
    no_skip: true

  - name: conll2000
    help: "CoNLL-2000 English chunking"
    script: ["python -m spacy_zh_chunk experiment conll2000"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/conll2000.md"]

  - name: semclass
    help: "Cilin classes at each level, and the semantic-class paper's table 3"
    script: ["python -m spacy_zh_chunk experiment semclass"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/semclass.md"]

  - name: curves
    help: "Learning curves: CRF against MEMM, and four feature sets"
    script: ["python -m spacy_zh_chunk experiment curves"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/curves.md"]

  - name: clusters
    help: "Word clusters by depth, and against tags and Brown clusters"
    script: ["python -m spacy_zh_chunk experiment clusters"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/clusters.md"]

  - name: structure
    help: "Word structure: one CRF against a cascade of two"
    script: ["python -m spacy_zh_chunk experiment structure --folds ${vars.folds}"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/structure.md"]

  - name: base
    help: "Gu, Wang and Li's templates for base and functional chunks"
    script: ["python -m spacy_zh_chunk experiment base"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/base.md"]

  - name: selection
    help: "Template selection for base chunks by orthogonal array"
    script: ["python -m spacy_zh_chunk experiment selection"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/selection.md"]

  - name: coordination
    help: "Wang, Chen and Nian's grid of templates, modes and tests"
    script: ["python -m spacy_zh_chunk experiment coordination"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/coordination.md"]

  - name: finetune
    help: "Fine-tuning on the sample corpus"
    script: ["python -m spacy_zh_chunk experiment finetune"]
    deps: ["corpus", "training/models"]
    outputs: ["metrics/finetune.md"]
