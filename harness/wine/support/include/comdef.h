/* Wine lacks the compiler's COM support. This has _com_error, the ways to raise one, and _bstr_t, but no _com_ptr_t or _variant_t. */
#pragma once
#include <ole2.h>
#include <stdio.h>
#include <wchar.h>

__declspec(selectany) void(__stdcall *__ehmatrix_com_error_handler)(HRESULT, IErrorInfo *);

inline void __stdcall _set_com_error_handler(void(__stdcall *handler)(HRESULT, IErrorInfo *)) { __ehmatrix_com_error_handler = handler; }

/* Microsoft's are in a library, where the compiler cannot see that they throw. So these are never inlined. */
__declspec(noinline) inline void __stdcall _com_raise_error(HRESULT result, IErrorInfo *details = NULL);

__declspec(noinline) inline void __stdcall _com_issue_error(HRESULT result) {
  (__ehmatrix_com_error_handler ? __ehmatrix_com_error_handler : _com_raise_error)(result, NULL);
}

__declspec(noinline) inline void __stdcall _com_issue_errorex(HRESULT result, IUnknown *object, REFIID id) {
  ISupportErrorInfo *support = NULL;
  IErrorInfo *details = NULL;
  if (object && SUCCEEDED(object->QueryInterface(__uuidof(ISupportErrorInfo), (void **)&support))) {
    if (support->InterfaceSupportsErrorInfo(id) != S_OK || GetErrorInfo(0, &details) != S_OK) details = NULL;
    support->Release();
  }
  (__ehmatrix_com_error_handler ? __ehmatrix_com_error_handler : _com_raise_error)(result, details);
}

namespace _com_util {
inline void CheckError(HRESULT result) {
  if (FAILED(result)) _com_issue_error(result);
}
} // namespace _com_util

/* Each holds its own copy of the text, where Microsoft's share one. */
class _bstr_t {
public:
  _bstr_t() throw() {}
  _bstr_t(const _bstr_t &other) throw() : wide(other.wide ? SysAllocStringLen(other.wide, other.length()) : NULL) {}
  _bstr_t(const wchar_t *text) : wide(text ? checked(SysAllocString(text)) : NULL) {}
  _bstr_t(BSTR text, bool copy) : wide(text && copy ? checked(SysAllocStringLen(text, SysStringLen(text))) : text) {}
  _bstr_t(const char *text) {
    if (!text) return;
    int size = MultiByteToWideChar(CP_ACP, 0, text, -1, NULL, 0);
    wide = checked(SysAllocStringLen(NULL, size - 1));
    MultiByteToWideChar(CP_ACP, 0, text, -1, wide, size);
  }
  ~_bstr_t() throw() { Attach(NULL); }

  _bstr_t &operator=(const _bstr_t &other) throw() { return Attach(_bstr_t(other).Detach()), *this; }
  _bstr_t &operator+=(const _bstr_t &more) { return *this = *this + more; }
  friend _bstr_t operator+(const _bstr_t &left, const _bstr_t &right) {
    BSTR both = checked(SysAllocStringLen(NULL, left.length() + right.length()));
    wmemcpy(both, left.wide, left.length());
    wmemcpy(both + left.length(), right.wide, right.length());
    return _bstr_t(both, false);
  }

  operator wchar_t *() const throw() { return wide; }
  operator const wchar_t *() const throw() { return wide; }
  operator const char *() const { return static_cast<char *>(*this); }
  operator char *() const {
    if (!wide || narrow) return narrow;
    int size = WideCharToMultiByte(CP_ACP, 0, wide, -1, NULL, 0, NULL, NULL);
    narrow = new char[size];
    WideCharToMultiByte(CP_ACP, 0, wide, -1, narrow, size, NULL, NULL);
    return narrow;
  }

  bool operator!() const throw() { return !wide; }
  bool operator==(const _bstr_t &other) const throw() { return length() == other.length() && !wmemcmp(wide, other.wide, length()); }
  bool operator!=(const _bstr_t &other) const throw() { return !(*this == other); }
  unsigned int length() const throw() { return SysStringLen(wide); }
  BSTR copy(bool copy = true) const { return _bstr_t(wide, copy).Detach(); }
  BSTR &GetBSTR() { return wide; }
  BSTR *GetAddress() { return Attach(NULL), &wide; }

  void Assign(BSTR text) { Attach(_bstr_t(text, true).Detach()); }

  void Attach(BSTR text) {
    SysFreeString(wide);
    delete[] narrow;
    wide = text;
    narrow = NULL;
  }

  BSTR Detach() {
    BSTR text = wide;
    wide = NULL;
    Attach(NULL);
    return text;
  }

private:
  static BSTR checked(BSTR text) {
    if (!text) _com_issue_error(E_OUTOFMEMORY);
    return text;
  }

  BSTR wide = NULL;
  mutable char *narrow = NULL;
};

typedef _bstr_t bstr_t;

class _com_error {
public:
  _com_error(HRESULT result, IErrorInfo *details = NULL, bool addReference = false) throw() : result(result), details(details) {
    if (details && addReference) details->AddRef();
  }
  _com_error(const _com_error &other) throw() : _com_error(other.result, other.details, true) {}
  virtual ~_com_error() throw() {
    if (details) details->Release();
    LocalFree(message);
  }

  _com_error &operator=(const _com_error &other) throw() {
    if (other.details) other.details->AddRef();
    if (details) details->Release();
    result = other.result;
    details = other.details;
    message = (TCHAR *)LocalFree(message);
    return *this;
  }

  HRESULT Error() const throw() { return result; }
  WORD WCode() const throw() { return HRESULTToWCode(result); }
  IErrorInfo *ErrorInfo() const throw() { return details ? (details->AddRef(), details) : NULL; }
  _bstr_t Description() const { return text(&IErrorInfo::GetDescription); }
  _bstr_t Source() const { return text(&IErrorInfo::GetSource); }
  _bstr_t HelpFile() const { return text(&IErrorInfo::GetHelpFile); }

  DWORD HelpContext() const throw() {
    DWORD context = 0;
    if (details) details->GetHelpContext(&context);
    return context;
  }

  ::GUID GUID() const throw() {
    ::GUID id = {};
    if (details) details->GetGUID(&id);
    return id;
  }

  const TCHAR *ErrorMessage() const throw() {
    const DWORD how = FORMAT_MESSAGE_ALLOCATE_BUFFER | FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS;
    if (message) return message;
    if (DWORD length = FormatMessage(how, NULL, result, 0, (TCHAR *)&message, 0, NULL)) {
      while (length && (message[length - 1] == '\n' || message[length - 1] == '\r')) message[--length] = 0;
      return message;
    }
    char unknown[32] = "";
    if (WCode()) sprintf(unknown, "IDispatch error #%d", WCode());
    else sprintf(unknown, "Unknown error 0x%lX", result);
    message = (TCHAR *)LocalAlloc(LMEM_FIXED, sizeof unknown * sizeof(TCHAR));
    for (size_t i = 0; message && i < sizeof unknown; i++) message[i] = unknown[i];
    return message;
  }

  static HRESULT WCodeToHRESULT(WORD code) throw() { return code >= 0xFE00 ? LAST_WCODE : FIRST_WCODE + code; }
  static WORD HRESULTToWCode(HRESULT result) throw() {
    return result >= FIRST_WCODE && result <= LAST_WCODE ? (WORD)(result - FIRST_WCODE) : 0;
  }

private:
  static const HRESULT FIRST_WCODE = (HRESULT)0x80040200, LAST_WCODE = (HRESULT)0x8004FFFF;

  _bstr_t text(HRESULT (STDMETHODCALLTYPE IErrorInfo::*get)(BSTR *)) const {
    BSTR found = NULL;
    if (details) (details->*get)(&found);
    return _bstr_t(found, false);
  }

  HRESULT result;
  IErrorInfo *details;
  mutable TCHAR *message = NULL;
};

inline void __stdcall _com_raise_error(HRESULT result, IErrorInfo *details) { throw _com_error(result, details); }
