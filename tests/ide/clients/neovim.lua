-- Run by server.test.mjs in a Neovim that has Shop.java open. Prints a hover, and the message that a command shows.
local shown
local id = vim.lsp.start_client({
  cmd = { vim.env.JPTA, "--lsp" },
  root_dir = vim.fn.getcwd(),
  handlers = { ["window/showMessage"] = function(_, params) shown = params.message end },
})
vim.lsp.buf_attach_client(0, id)
local client = vim.lsp.get_client_by_id(id)
vim.wait(60000, function() return client.initialized end)

local function ask(method, params) return vim.lsp.buf_request_sync(0, method, params, 60000)[id].result end
local document, position = { uri = vim.uri_from_bufnr(0) }, { line = 12, character = 14 }
print(ask("textDocument/hover", { textDocument = document, position = position }).contents.value)
local range = { start = position, ["end"] = position }
local action = ask("textDocument/codeAction", { textDocument = document, range = range, context = { diagnostics = {} } })[1]
ask("workspace/executeCommand", { command = action.command, arguments = action.arguments })
vim.wait(60000, function() return shown ~= nil end)
print(shown)
