#include <benchmark/benchmark.h>

#include "bench/kernels/kernels.h"
#include "classfile/hierarchy.h"
#include "classfile/zip_archive.h"
#include "pag/lowering/body.h"

namespace jpta::kernels {
namespace {

// One jar at every stage, so that each kernel starts from the output of the one before.
struct Corpus {
  std::unique_ptr<ListedStore> archive;
  std::vector<std::size_t> entries;
  std::vector<Bytes> inflated;
  std::int64_t inflated_size = 0;
  std::unique_ptr<ClassPath> class_path;
  std::unique_ptr<Hierarchy> hierarchy;
  std::vector<const Method*> methods;
};

std::optional<Error> read_entries(const std::filesystem::path& jar, Corpus& corpus) {
  const Expected<Bytes> file = read_file(jar);
  if (!file) return file.error();
  auto archive = open_zip(*file, jar.string());
  if (!archive) return archive.error();
  corpus.archive = std::move(*archive);
  for (std::size_t entry = 0; entry < corpus.archive->size(); ++entry) {
    if (!corpus.archive->name(entry).ends_with(".class")) continue;
    const Expected<Bytes> bytes = corpus.archive->read(entry, kMaxFileSize);
    if (!bytes) return bytes.error();
    corpus.entries.push_back(entry);
    corpus.inflated.push_back(*bytes);
    corpus.inflated_size += std::ssize(bytes->data);
  }
  return std::nullopt;
}

std::optional<Error> load_methods(const std::filesystem::path& jar, Corpus& corpus) {
  auto class_path = ClassPath::open({.inputs = {jar}, .no_jdk = true});
  if (!class_path) return class_path.error();
  corpus.class_path = std::move(*class_path);
  corpus.hierarchy = std::make_unique<Hierarchy>(*corpus.class_path);
  for (std::string_view name : corpus.class_path->class_names(Origin::kApplication)) {
    const Class* type = corpus.hierarchy->find(name);
    if (type == nullptr) return Error{jar.string() + ": cannot read the class " + std::string(name)};
    for (const Method& method : type->methods) {
      if (method.has_code()) corpus.methods.push_back(&method);
    }
  }
  return std::nullopt;
}

void inflate_all(benchmark::State& state, const std::shared_ptr<Corpus>& corpus) {
  for ([[maybe_unused]] auto _ : state) {
    for (std::size_t entry : corpus->entries) benchmark::DoNotOptimize(corpus->archive->read(entry, kMaxFileSize));
  }
  state.SetBytesProcessed(state.iterations() * corpus->inflated_size);
}

void parse_all(benchmark::State& state, const std::shared_ptr<Corpus>& corpus) {
  for ([[maybe_unused]] auto _ : state) {
    for (const Bytes& bytes : corpus->inflated) benchmark::DoNotOptimize(ClassFile::parse(bytes, {}));
  }
  state.SetBytesProcessed(state.iterations() * corpus->inflated_size);
}

void lower_all(benchmark::State& state, const std::shared_ptr<Corpus>& corpus) {
  for ([[maybe_unused]] auto _ : state) {
    for (const Method* method : corpus->methods) benchmark::DoNotOptimize(lower(*method));
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(corpus->methods));
}

}  // namespace

std::optional<Error> add_class_file_kernels(const std::filesystem::path& jar) {
  const auto corpus = std::make_shared<Corpus>();
  if (auto error = read_entries(jar, *corpus)) return error;
  if (auto error = load_methods(jar, *corpus)) return error;
  benchmark::RegisterBenchmark("inflate", inflate_all, corpus)->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark("parse", parse_all, corpus)->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark("lower", lower_all, corpus)->Unit(benchmark::kMillisecond);
  return std::nullopt;
}

}  // namespace jpta::kernels
