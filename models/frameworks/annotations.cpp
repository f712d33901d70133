#include "models/frameworks/annotations.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <string>

#include "models/language/names.h"

namespace jpta {
namespace {

struct Meaning {
  Roles roles;
  std::string_view package;  // one in javax/ is also in jakarta/
  std::string_view names;
};

constexpr Meaning kAnnotations[] = {
    {kComponent, "org/springframework/stereotype", "Component Service Repository Controller"},
    {kComponent | kProxied, "org/springframework/context/annotation", "Configuration"},
    {kComponent | kProxied, "org/springframework/boot", "SpringBootConfiguration"},
    {kComponent | kProxied, "org/springframework/boot/autoconfigure", "SpringBootApplication AutoConfiguration"},
    {kComponent | kProxied, "org/springframework/boot/test/context", "TestConfiguration"},
    {kComponent | kBound, "org/springframework/boot/context/properties", "ConfigurationProperties"},
    {kComponent, "org/springframework/web/bind/annotation", "RestController ControllerAdvice RestControllerAdvice"},
    {kInjected, "org/springframework/beans/factory/annotation", "Autowired"},
    {kSupplied, "org/springframework/beans/factory/annotation", "Value"},
    {kFactory, "org/springframework/context/annotation", "Bean"},
    {kHandler, "org/springframework/web/bind/annotation",
     "RequestMapping GetMapping PostMapping PutMapping DeleteMapping PatchMapping ExceptionHandler ModelAttribute "
     "InitBinder"},
    {kHandler, "org/springframework/messaging/handler/annotation", "MessageMapping"},
    {kHandler, "org/springframework/kafka/annotation", "KafkaListener KafkaHandler"},
    {kHandler, "org/springframework/jms/annotation", "JmsListener"},
    {kHandler, "org/springframework/amqp/rabbit/annotation", "RabbitListener RabbitHandler"},
    {kLifecycle, "org/springframework/context/event", "EventListener"},
    {kLifecycle, "org/springframework/transaction/event", "TransactionalEventListener"},
    {kLifecycle, "org/springframework/scheduling/annotation", "Scheduled Schedules"},
    {kProxied, "org/springframework/scheduling/annotation", "Async"},
    {kProxied, "org/springframework/context/annotation", "Scope Lazy"},
    {kProxied, "org/springframework/beans/factory/annotation", "Lookup"},
    {kProxied, "org/springframework/web/context/annotation", "RequestScope SessionScope ApplicationScope"},
    {kProxied, "org/springframework/transaction/annotation", "Transactional"},
    {kProxied, "org/springframework/cache/annotation", "Cacheable CachePut CacheEvict Caching"},
    {kProxied, "org/springframework/validation/annotation", "Validated"},
    {kProxied, "org/springframework/retry/annotation", "Retryable"},
    {kProxied, "org/springframework/security/access/prepost", "PreAuthorize PostAuthorize PreFilter PostFilter"},
    {kProxied, "org/springframework/security/access/annotation", "Secured"},
    {kIntercepts, "org/aspectj/lang/annotation", "Aspect"},
    {kLifecycle, "org/aspectj/lang/annotation", "Before After AfterReturning AfterThrowing Around"},

    {kComponent, "javax/inject", "Named Singleton"},
    {kInjected, "javax/inject", "Inject"},
    {kInjected | kSupplied, "com/google/inject", "Inject"},  // its modules may bind anything
    {kComponent, "javax/annotation", "ManagedBean"},
    {kInjected, "javax/annotation", "Resource"},
    {kLifecycle, "javax/annotation", "PostConstruct PreDestroy"},
    {kComponent, "javax/enterprise/context", "Dependent"},
    {kComponent | kProxied, "javax/enterprise/context",
     "ApplicationScoped RequestScoped SessionScoped ConversationScoped"},
    {kFactory, "javax/enterprise/inject", "Produces"},
    {kComponent | kProxied, "javax/ejb", "Stateless Stateful Singleton MessageDriven"},
    {kInjected, "javax/ejb", "EJB"},
    {kLifecycle, "javax/ejb", "Schedule Timeout PostActivate PrePassivate"},
    {kEndpoint | kIntercepts, "javax/interceptor", "Interceptor"},
    {kLifecycle, "javax/interceptor", "AroundInvoke"},
    {kProxied, "javax/transaction", "Transactional"},
    {kSupplied, "javax/persistence", "PersistenceContext PersistenceUnit"},
    {kEndpoint, "javax/servlet/annotation", "WebServlet WebFilter WebListener"},
    {kEndpoint | kHandler, "javax/ws/rs", "Path"},
    {kEndpoint, "javax/ws/rs", "ApplicationPath"},
    {kEndpoint, "javax/ws/rs/ext", "Provider"},
    {kHandler, "javax/ws/rs", "HttpMethod GET POST PUT DELETE PATCH HEAD OPTIONS"},
    {kSupplied, "javax/ws/rs", "PathParam QueryParam HeaderParam CookieParam FormParam MatrixParam BeanParam"},
    {kSupplied, "javax/ws/rs/core", "Context"},
    {kHandler, "javax/websocket", "OnOpen OnMessage OnClose OnError"},

    {kHandler, "org/junit", "Test"},
    {kLifecycle, "org/junit", "Before After BeforeClass AfterClass"},
    {kRule, "org/junit", "Rule ClassRule"},
    {kLifecycle, "org/junit/runners", "Parameterized$Parameters"},
    {kSupplied, "org/junit/runners", "Parameterized$Parameter"},
    {kHandler, "org/junit/jupiter/api", "Test RepeatedTest TestFactory TestTemplate"},
    {kLifecycle, "org/junit/jupiter/api", "BeforeEach AfterEach BeforeAll AfterAll"},
    {kRule, "org/junit/jupiter/api/extension", "RegisterExtension"},
    {kSupplied, "org/junit/jupiter/api/io", "TempDir"},
    {kHandler, "org/junit/jupiter/params", "ParameterizedTest"},
    {kHasSources, "org/junit/jupiter/params/provider", "MethodSource"},
    {kSupplied, "org/mockito", "Mock Spy Captor InjectMocks"},
    {kSupplied | kIntercepts, "org/springframework/boot/test/mock/mockito", "MockBean SpyBean"},
    {kSupplied | kIntercepts, "org/springframework/test/context/bean/override/mockito", "MockitoBean MockitoSpyBean"},
};

// Classes that a deployment descriptor or a test runner finds by what they inherit.
constexpr Meaning kSupertypes[] = {
    {kEndpoint, "javax/servlet",
     "Servlet GenericServlet Filter GenericFilter ServletContextListener ServletContextAttributeListener "
     "ServletRequestListener ServletRequestAttributeListener ServletContainerInitializer"},
    {kEndpoint, "javax/servlet/http", "HttpServlet HttpFilter HttpSessionListener HttpSessionAttributeListener"},
    {kEndpoint, "org/springframework/web", "WebApplicationInitializer"},
    {kEndpoint, "junit/framework", "TestCase"},
    {kIntercepts, "org/springframework/beans/factory/config", "BeanPostProcessor BeanFactoryPostProcessor"},
};

constexpr std::string_view kProviders[] = {
    "javax/inject/Provider",
    "jakarta/inject/Provider",
    "com/google/inject/Provider",
    "javax/enterprise/inject/Instance",
    "jakarta/enterprise/inject/Instance",
    "org/springframework/beans/factory/ObjectFactory",
    "org/springframework/beans/factory/ObjectProvider",
};

Roles look_up(std::span<const Meaning> table, std::string_view class_name) {
  std::string renamed;
  if (class_name.starts_with("jakarta/")) class_name = renamed.append("javax").append(class_name.substr(7));
  std::size_t slash = class_name.rfind('/');
  for (const Meaning& row : table) {
    if (row.package != class_name.substr(0, slash)) continue;
    for (std::string_view name : listed_names(row.names)) {
      if (name == class_name.substr(slash + 1)) return row.roles;
    }
  }
  return 0;
}

bool is_of_language(std::string_view annotation) {
  return annotation.starts_with("java/") || annotation.starts_with("kotlin/") || annotation.starts_with("scala/");
}

}  // namespace

bool is_provider(std::string_view class_name) {
  return std::ranges::find(kProviders, class_name) != std::end(kProviders);
}

bool may_have_role(const ClassPath& class_path, const ClassFile& file) {
  auto may_give_role = [&](std::string_view supertype) {
    if (supertype.starts_with("java/")) return false;
    return look_up(kSupertypes, supertype) != 0 || class_path.origin_of(supertype) == Origin::kLibrary;
  };
  auto is_annotated = [&](Attributes of) { return !std::ranges::all_of(file.annotations(of), is_of_language); };
  return may_give_role(file.super_name) || std::ranges::any_of(file.interface_names, may_give_role) ||
         is_annotated(file.attributes) || std::ranges::any_of(file.fields, is_annotated, &Member::attributes) ||
         std::ranges::any_of(file.methods, is_annotated, &Member::attributes);
}

// One that the table lacks means what its own annotations do.
Roles Annotations::of_annotation(std::string_view name) {
  if (auto known = annotations_.find(name); known != annotations_.end()) return known->second;
  Roles roles = 0;
  absl::flat_hash_set<std::string_view> seen;
  for (std::vector<std::string_view> pending{name}; !pending.empty();) {
    std::string_view next = pending.back();
    pending.pop_back();
    if (is_of_language(next) || !seen.insert(next).second) continue;
    Roles listed = look_up(kAnnotations, next);
    roles |= listed;
    const ClassFile* file = listed == 0 ? hierarchy_.class_path().find(next).file : nullptr;
    if (file != nullptr) std::ranges::copy(file->annotations(file->attributes), std::back_inserter(pending));
    if (next == "org/springframework/stereotype/Repository" &&
        hierarchy_.class_path().origin_of("org/springframework/dao/DataAccessException")) {
      roles |= kProxied;  // to translate its exceptions
    }
  }
  return annotations_[name] = roles;
}

Roles Annotations::of(const Class& owner, Attributes attributes) {
  Roles roles = 0;
  for (std::string_view name : owner.file->annotations(attributes)) roles |= of_annotation(name);
  return roles;
}

Roles Annotations::of_class(const Class& type) {
  Roles roles = of(type, type.file->attributes);
  for (std::string_view missing : type.missing_supertypes) roles |= look_up(kSupertypes, missing);
  for (const Class* supertype : type.supertypes) {
    if (supertype->origin == Origin::kJdk) continue;
    roles |= look_up(kSupertypes, supertype->name) | (of(*supertype, supertype->file->attributes) & ~kComponent);
  }
  return roles;
}

Roles Annotations::of_members(const Class& type) {
  Roles roles = 0;
  for (const Class* owner : type.supertypes) {
    if (owner->origin == Origin::kJdk) continue;
    auto [entry, is_new] = members_.try_emplace(owner);
    if (is_new) {
      for (const Field& field : owner->fields) entry->second |= of(*owner, field);
      for (const Method& method : owner->methods) entry->second |= of(*owner, method);
    }
    roles |= entry->second;
  }
  return roles;
}

}  // namespace jpta
